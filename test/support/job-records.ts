// Short ways to ask what a shipper has sent.
import { isLine } from './recordings.ts';

export const numbered = (count, word = 'line') =>
  Array.from({ length: count }, (_, index) => `${word} ${index} of the build`);

export const eventsNamed = (records, name) => records.filter(({ eventName }) => eventName === name);

export const ofJob = (records, key) => records.filter(({ resource }) => resource['github.job.key'] === key);

export const resultsIn = (records) =>
  eventsNamed(records, 'github.job.finished').map(
    ({ attributes }) => attributes['cicd.pipeline.task.run.result'],
  );

export const bodiesIn = (records) => records.filter(isLine).map(({ body }) => body);

/** A whole second, in milliseconds. */
export const secondsAgo = (seconds) => (Math.floor(Date.now() / 1000) - seconds) * 1000;
