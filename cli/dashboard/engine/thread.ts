// The entry point of the dashboard's engine thread.
import { serveEngine } from '../../host/serve-engine.js';
import { answer } from './answers.js';
import type { DashboardEvent, Topics } from './protocol.js';
import { Reporter } from './reporter.js';

await serveEngine<Topics, DashboardEvent>((notify, solutionNow) => {
  const reporter = new Reporter(notify, solutionNow);
  return {
    onEvent: (event) => reporter.report(event),
    answer: (solution, topic, question) => answer(solution, reporter.log, topic, question),
  };
});
