import { finish, runStage } from "./stages.js";
// src/action/post.ts
runStage("post", finish);
export {};
