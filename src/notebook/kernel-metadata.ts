/** What a notebook's metadata must say for Jupyter to run it with our kernel. */
export const KERNEL_METADATA = {
  kernelspec: { display_name: "TypeScript (twosample)", language: "typescript", name: "twosample" },
  language_info: { file_extension: ".ts", mimetype: "text/typescript", name: "typescript" },
};
