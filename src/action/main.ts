import { runStage } from './stage.ts';
import { atStep } from './start.ts';

void runStage('main', atStep);
