/** The parts of jstat that the library calls; the package ships no types. */
declare module "jstat" {
  const jStat: {
    gammapinv(p: number, shape: number): number;
    ibetainv(p: number, a: number, b: number): number;
    studentt: { pdf(x: number, df: number): number };
  };
  export default jStat;
}
