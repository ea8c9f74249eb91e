import { finish } from './finish.ts';
import { runStage } from './stage.ts';

void runStage('post', finish);
