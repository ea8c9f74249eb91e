import { runStage } from './stage.ts';
import { start } from './start.ts';

await runStage((stage) => start(stage, 'pre'));
