// A made-up job as the shipper would have sent it. Its severities and its failure come from the real analysis.
import { failureAttributes } from '../../analysis/failures/failure.ts';
import { StepLog } from '../../analysis/failures/step-log.ts';
import { severityOf } from '../../analysis/severity/severity.ts';
import { digestOf } from '../../common/ids.ts';
import { jobAttributes } from '../../common/job-facts.ts';
import type { Attributes, LogRecord, ResourceLogs } from '../../common/record.ts';
import { LINE, UID } from '../../export/encode/line-labels.ts';
import * as events from '../../export/records/events.ts';
import type { Outcome } from '../../export/records/sink.ts';
import { SECOND, toNanos } from '../../runner/stamp.ts';
import type { MadeUpJob } from './schedule.ts';

interface MadeUpStep {
  name: string;
  seconds: number;
  lines: string[];
  result: Outcome['result'];
}

function stepsOf({ kind, facts, seconds, failure }: MadeUpJob): MadeUpStep[] {
  const passed = (name: string, lines: string[]): MadeUpStep => ({
    name,
    seconds: 2,
    lines,
    result: 'success',
  });
  const ending = failure ? [...failure, '##[error]Process completed with exit code 1.'] : [];
  return [
    passed('Set up job', ['This job is made up, for the demo.', `Runner name: '${facts.runnerName}'`]),
    passed('Check out', [
      `Syncing repository: ${facts.repository}`,
      `HEAD is now at ${facts.sha!.slice(0, 7)}`,
    ]),
    {
      name: `Run ${kind.command}`,
      seconds,
      lines: [
        `##[group]Run ${kind.command}`,
        kind.command,
        'shell: /usr/bin/bash -e {0}',
        '##[endgroup]',
        ...kind.prints,
        ...ending,
      ],
      result: failure ? 'failure' : 'success',
    },
    passed('Complete job', ['Cleaning up orphan processes']),
  ];
}

function explained(lines: string[]): Attributes {
  const log = new StepLog();
  for (const [index, text] of lines.entries()) log.add(index + 1, text);
  return failureAttributes(log.explain('failed'));
}

export function recordsOf(job: MadeUpJob): ResourceLogs {
  const { facts, node } = job;
  const start = job.start * 1000;
  const records: LogRecord[] = [events.jobStarted(facts, start)];
  let failure: Attributes = {};
  let end = start;
  for (const [index, { name, seconds, lines, result }] of stepsOf(job).entries()) {
    const step = { id: digestOf(facts.jobId!, index), name, number: index + 1, repeat: 0 };
    const outcome = { start: end, end: (end += Math.round(seconds * SECOND)), result };
    for (const [at, body] of lines.entries()) {
      const time = toNanos(Math.round(outcome.start + (seconds * SECOND * at) / lines.length));
      records.push({
        time,
        severity: severityOf(body),
        body,
        attributes: { ...events.stepAttributes(step), [LINE]: at + 1 },
      });
    }
    const finished = events.stepFinished(step, outcome);
    if (result === 'failure') Object.assign(finished.attributes, (failure = explained(lines)));
    records.push(finished);
  }
  const finished = events.jobFinished(facts, { start, end, result: job.failure ? 'failure' : 'success' });
  Object.assign(finished.attributes, failure);
  records.push(finished);
  for (const [index, { attributes }] of records.entries())
    attributes[UID] = digestOf(facts.jobId!, 'record', index);
  const resource = {
    'service.name': 'github-actions',
    ...jobAttributes(facts),
    ...(node && { 'k8s.node.name': node }),
  };
  return { resource, records };
}
