import { runStage } from './stage.ts';
import { beforeStep } from './start.ts';

void runStage('pre', beforeStep);
