import { beforeStep, runStage } from "./stages.js";
// src/action/pre.ts
runStage("pre", beforeStep);
export {};
