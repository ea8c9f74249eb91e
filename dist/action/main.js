import { atStep, runStage } from "./stages.js";
// src/action/main.ts
runStage("main", atStep);
export {};
