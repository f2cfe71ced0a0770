// Holds the state, asks the engine for what the shown view needs, and says when to draw.
import type { Engine, DashboardEvent, Questions, Topic } from '../engine/protocol.js';
import { type TerminalCommand, press } from '../keys/bindings.js';
import { selectedItem, VIEWS } from '../views/index.js';
import { problemsView } from '../views/problems.js';
import { withAnswers, withEvent } from './events.js';
import type { State } from './state.js';

/** A key is answered at once. A save waits for the answers that follow it, so that all is drawn in one frame. */
const DELAYS_MS = { key: 0, answer: 4, save: 25, progress: 150 };

export class DashboardStore {
  onCommand: (command: TerminalCommand) => void = () => undefined;
  private drawn: State;
  private readonly listeners = new Set<() => void>();
  private drawing: { readonly due: number; readonly timer: NodeJS.Timeout } | undefined;
  /** For each topic, the last question and the version of the results that it was asked of. */
  private readonly asked = new Map<Topic, string>();
  private readonly awaited = new Set<Topic>();

  constructor(
    private state: State,
    private readonly engine: Engine,
  ) {
    this.drawn = state;
    engine.listen((event) => this.onEvent(event));
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly snapshot = (): State => this.drawn;

  press(keys: readonly string[]): void {
    for (const key of keys) {
      this.state = { ...this.state, message: undefined };
      const outcome = press(this.state, key);
      if ('command' in outcome) this.onCommand(outcome);
      else this.state = outcome;
    }
    this.change({});
  }

  change(change: Partial<Pick<State, 'size' | 'message'>>): void {
    this.set({ ...this.state, ...change }, DELAYS_MS.key);
  }

  private onEvent(event: DashboardEvent): void {
    const state = withEvent(this.state, event);
    if (event.kind === 'results') this.set({ ...state, source: undefined }, DELAYS_MS.save);
    else this.set(state, DELAYS_MS.progress);
  }

  private set(state: State, delayMs: number): void {
    this.state = this.withSource(state);
    this.askQuestions();
    const due = performance.now() + delayMs;
    if (this.drawing && this.drawing.due <= due) return;
    clearTimeout(this.drawing?.timer);
    this.drawing = { due, timer: setTimeout(() => this.draw(), delayMs) };
  }

  private draw(): void {
    this.drawing = undefined;
    this.drawn = this.state;
    for (const listener of this.listeners) listener();
  }

  /** Read here and now, so that a problem and its code frame appear together however busy the engine is. */
  private withSource(state: State): State {
    const item = state.view === 'problems' ? selectedItem(state, problemsView) : undefined;
    if (item?.kind !== 'problem' || item.problem.file === state.source?.file) return state;
    const { file } = item.problem;
    return { ...state, source: { file, lines: this.engine.readLines(file) } };
  }

  private askQuestions(): void {
    const { state } = this;
    if (!state.totals) return;
    const view = VIEWS[state.view];
    const questions = view.questions(selectedItem(state, view), state);
    for (const topic of Object.keys(questions) as Topic[]) void this.ask(topic, questions[topic]!);
  }

  /** One question on a topic is open at a time, so fast typing or scrolling piles up no work. */
  private async ask<Asked extends Topic>(topic: Asked, question: Questions[Asked]): Promise<void> {
    const stamp = JSON.stringify([question, this.state.version]);
    if (this.awaited.has(topic) || this.asked.get(topic) === stamp) return;
    this.asked.set(topic, stamp);
    this.awaited.add(topic);
    const answer = await this.engine.ask(topic, question).then(
      (value) => ({ value }),
      (error: Error) => error,
    );
    this.awaited.delete(topic);
    if (answer instanceof Error) this.change({ message: `A query failed: ${answer.message}` });
    else this.set(withAnswers(this.state, { [topic]: { question, ...answer } }), DELAYS_MS.answer);
  }
}
