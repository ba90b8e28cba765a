export { baiSaranadasaTest, type BaiSaranadasaOptions, type MeanDistanceResult } from "./bai-saranadasa.js";
export { benjaminiHochberg } from "./benjamini-hochberg.js";
export { caiLiuXiaTest, type CaiLiuXiaOptions, type CaiLiuXiaResult } from "./cai-liu-xia.js";
export { chenQinTest, type ChenQinOptions } from "./chen-qin.js";
export { hotellingTest, type HotellingOptions, type HotellingResult } from "./hotelling.js";
export { ridgeHotellingPower, type RidgeHotellingPower, type RidgeHotellingPowerOptions } from "./power.js";
export { randomProjectionTest, type RandomProjectionOptions } from "./random-projection.js";
export { ridgeHotellingTest, type RidgeHotellingOptions, type RidgeHotellingResult } from "./ridge-hotelling.js";
export { srivastavaDuTest, type SrivastavaDuOptions, type SrivastavaDuResult } from "./srivastava-du.js";
