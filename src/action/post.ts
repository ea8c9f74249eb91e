import { finish } from './finish.ts';
import { runStage } from './stage.ts';

await runStage(finish);
