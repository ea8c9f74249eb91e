import { runStage } from './stage.ts';
import { start } from './start.ts';

void runStage((stage) => start(stage, 'pre'));
