// The details of a problem: its message, a code frame, the advice, and on request the lookup of the name.
import {
  displaySymbol,
  type Explanation,
  type ExplanationStep,
  type Notice,
  type Problem,
  type UnknownCause,
} from '../../../src/index.js';
import { counted } from '../../text/counts.js';
import type { Sample } from '../engine/saves.js';
import type { Size, State } from '../state/state.js';
import { codeFrame } from '../text/code-frame.js';
import { type Line, muted, plain, span, strong } from '../text/line.js';
import { abridged, projectName } from '../text/wording.js';
import {
  BLANK,
  type Detail,
  FIXED_MARK,
  paragraph,
  pathLine,
  placeCell,
  restOf,
  type DetailRow,
  SEVERITY_MARKS,
} from './view.js';

const SEVERITY_NAMES = { error: 'error', warning: 'warning', info: 'unknown name' };
const SMALLEST_FRAME = 2;
const LARGEST_FRAME = 24;
/** The width that a title leaves for the pane's corners and its position. */
const TITLE_MARGIN = 12;

export function describeProblem(problem: Problem, state: State, { columns: width, rows: height }: Size): Detail {
  const { severity, code, message, suggestion, remedy, projects, frameworks } = problem;
  const head = paragraph(
    [span(SEVERITY_MARKS[severity].style, `${SEVERITY_NAMES[severity]} ${code}: `), strong(message)],
    width,
  );
  const advice = [suggestion, remedy].flatMap((text) => (text ? adviceRows(text, width) : []));
  const owners = [projects.map(projectName), frameworks].filter((names) => names.length > 0);
  const tail = state.isExplaining
    ? explanationRows(problem, state, width)
    : paragraph([muted(owners.map((names) => names.join(', ')).join(' · '))], width);

  const room = Math.min(LARGEST_FRAME, height - head.length - advice.length - tail.length);
  const source = state.source?.file === problem.file ? state.source.lines : [];
  const frame = codeFrame(source, problem, width, Math.max(SMALLEST_FRAME, room)).map((line) => ({ line }));
  return { title: placeTitle(problem, width), rows: [...head, ...frame, ...advice, ...tail] };
}

export function describeFixed(problem: Problem, width: number): Detail {
  const rows = [
    { line: [FIXED_MARK, span('good', ' The last save fixed this.')] },
    ...paragraph([muted(`${problem.code}: ${problem.message}`)], width),
  ];
  return { title: placeTitle(problem, width), rows };
}

export function describeFixes(problems: Sample<Problem>, width: number): Detail {
  const rows = problems.first.map((problem) => {
    const place = placeCell(problem.file, problem.line, Math.floor(width * 0.35));
    return { line: [FIXED_MARK, plain(' '), ...place, muted(abridged(problem.message))], place: problem };
  });
  return { title: [plain('Fixed by the last save')], rows: [...rows, ...restOf(problems)] };
}

export function describeCause({ cause, remedy, names, files }: UnknownCause, width: number): Detail {
  const subject = `${counted(names, 'name')} in ${counted(files, 'file')} cannot be checked`;
  const note = 'They are not errors: something unseen may supply them. The severity filter (s) lists them.';
  return {
    title: [plain('Unknown names')],
    rows: [
      ...paragraph([strong(`${subject} because ${cause}.`)], width),
      ...adviceRows(remedy, width),
      BLANK,
      ...paragraph([muted(note)], width),
    ],
  };
}

export function describeNotice({ file, message }: Notice, width: number): Detail {
  const title = file === undefined ? [plain('Notice')] : pathLine(file, width - TITLE_MARGIN);
  return { title, rows: paragraph([plain(message)], width) };
}

function placeTitle({ file, line, column }: Problem, width: number): Line {
  return pathLine(file, width - TITLE_MARGIN, `:${line}:${column}`);
}

function adviceRows(text: string, width: number): DetailRow[] {
  return paragraph([span('good', `→ ${text}`)], width, 2);
}

function explanationRows({ file, line, column }: Problem, { answers }: State, width: number): DetailRow[] {
  const asked = answers.explanation?.question;
  if (asked?.file !== file || asked.line !== line || asked.column !== column)
    return [{ line: [muted('Looking it up…')] }];
  const explanation = answers.explanation!.value;
  if (!explanation) return [{ line: [muted('No name is looked up here, so there is nothing to explain.')] }];
  return [
    { line: [strong(`How ${explanation.name} is looked up`)] },
    ...explanation.steps.flatMap((step, index, steps) =>
      stepRows(step, index + 1, step.clause !== steps[index - 1]?.clause, width),
    ),
    ...paragraph(verdictOf(explanation), width),
  ];
}

function stepRows(
  { scope, clause, candidates }: ExplanationStep,
  number: number,
  citesClause: boolean,
  width: number,
): DetailRow[] {
  const findings = candidates.flatMap(({ symbol, signature, rejection, via }) => {
    const mark = rejection ? SEVERITY_MARKS.error : FIXED_MARK;
    const notes = [plain(rejection ? `: ${rejection}` : ''), muted(via ? ` through ${via}` : '')];
    return paragraph(
      [plain('    '), mark, span('symbol', ` ${signature ?? displaySymbol(symbol)}`), ...notes],
      width,
      6,
    );
  });
  const result = candidates.length === 0 ? ': nothing' : '';
  const heading = [
    muted(`${String(number).padStart(2)}. `),
    plain(scope),
    muted(result + (citesClause ? ` (§${clause})` : '')),
  ];
  return [...paragraph(heading, width, 4), ...findings];
}

function verdictOf({ outcome, symbol }: Explanation): Line {
  switch (outcome) {
    case 'bound':
    case 'value':
      return symbol === undefined
        ? [plain('So it is a member, not a type or a namespace.')]
        : [plain('So it means '), span('symbol', displaySymbol(symbol)), plain('.')];
    case 'unknown':
      return [span('unknown', 'So it is unknown: something unseen may supply it.')];
    case 'error':
      return [span('error', 'So it is an error.')];
  }
}
