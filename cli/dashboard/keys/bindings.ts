// Every key in one table, from which the keys' effects, the footer and the help all come.
import type { Place } from '../../../src/index.js';
import { BROWSE, type Filters, type Mode, START, type State, tabOf, VIEW_NAMES, withTab } from '../state/state.js';
import { selectedItem } from '../views/index.js';
import { detailPane } from '../views/panes.js';
import { problemsView } from '../views/problems.js';
import { projectsView } from '../views/projects.js';
import * as actions from './actions.js';
import { isInProblemList, leaveGroup, selectedGroup, toggleGroup } from './groups.js';

/** A side effect that a key requests. */
export type TerminalCommand =
  { readonly command: 'quit' | 'suspend' | 'redraw' } | { readonly command: 'edit'; readonly place: Place };

export interface KeyBinding {
  readonly keys: readonly string[];
  /** The keys as the help writes them; the footer takes the first word. */
  readonly label: string;
  readonly help: string;
  /** Its word in the footer, if it has one. The footer drops the last ones when it is short of room. */
  readonly hint?: string;
  readonly isAlwaysHinted?: boolean;
  readonly when: (state: State) => boolean;
  /** `which` is the pressed key's position in `keys`. */
  readonly act: (state: State, which: number) => State | TerminalCommand;
}

const inMode =
  (...kinds: Mode['kind'][]) =>
  (state: State) =>
    kinds.includes(state.mode.kind);
const always = () => true;
const isBrowsing = inMode('browse');
const isSearching = inMode('search');
const isNotTyping = inMode('browse', 'help', 'choose');
const browsing = (test: (state: State) => unknown) => (state: State) => isBrowsing(state) && Boolean(test(state));
const inProblems = browsing(({ view }) => view === 'problems');
/** Where keys come in pairs, the first goes forward and the second back. */
const direction = (which: number) => (which % 2 === 0 ? 1 : -1);
const browse = (state: State): State => ({ ...state, mode: BROWSE });

/** Details that are all visible, with no row to select, do not take the focus. */
function hasMoreDetails(state: State): boolean {
  const { count, height, isText } = detailPane(state).extent;
  return !isText || count > height;
}

function filterBinding(key: string, filter: keyof Filters): KeyBinding {
  const act = (state: State) => actions.openMenu(state, filter);
  return { keys: [key], label: key, help: `filter by ${filter}`, hint: filter, when: inProblems, act };
}

const MOVING: readonly KeyBinding[] = [
  {
    keys: ['down', 'up', 'j', 'k'],
    label: '↑↓ j k',
    help: 'move by a row',
    when: always,
    act: (state, which) => actions.moveBy(state, direction(which)),
  },
  {
    keys: ['page-down', 'page-up'],
    label: 'PgDn PgUp',
    help: 'move by a page',
    when: always,
    act: (state, which) => actions.moveByPages(state, direction(which)),
  },
  {
    keys: ['ctrl-d', 'ctrl-u'],
    label: 'Ctrl-D Ctrl-U',
    help: 'move by half a page',
    when: isNotTyping,
    act: (state, which) => actions.moveByPages(state, direction(which) / 2),
  },
  {
    keys: ['end', 'home', 'G', 'g'],
    label: 'Home End g G',
    help: 'go to the first or the last row',
    when: always,
    act: (state, which) => actions.moveBy(state, direction(which) * Infinity),
  },
  {
    keys: ['tab', 'shift-tab'],
    label: 'Tab Shift-Tab',
    help: 'show the next or the previous view',
    when: always,
    act: (state, which) => actions.stepView(state, direction(which)),
  },
  {
    keys: ['1', '2', '3', '4'],
    label: '1 2 3 4',
    help: 'show Problems, Activity, Projects or Symbols',
    when: isNotTyping,
    act: (state, which) => actions.showView(state, VIEW_NAMES[which]),
  },
];

const EVERY_VIEW: readonly KeyBinding[] = [
  {
    keys: ['escape'],
    label: 'Esc',
    help: 'go back, or clear the search and the filters',
    hint: 'back',
    when: browsing(actions.canStepBack),
    act: actions.stepBack,
  },
  {
    keys: ['enter'],
    label: 'Enter',
    help: 'open the place in $VISUAL or $EDITOR',
    hint: 'edit',
    when: browsing((state) => actions.targetOf(state).place),
    act: (state) => ({ command: 'edit', place: actions.targetOf(state).place! }),
  },
  {
    keys: ['/'],
    label: '/',
    help: 'search as you type; Enter keeps it, Ctrl-U empties it',
    hint: 'search',
    when: isBrowsing,
    act: (state) => actions.withSearch({ ...state, mode: { kind: 'search' } }, ''),
  },
  {
    keys: ['right', 'l'],
    label: '→ l',
    help: 'turn to the details',
    hint: 'details',
    when: browsing(
      (state) => tabOf(state).focus === 'list' && selectedGroup(state)?.isOpen !== false && hasMoreDetails(state),
    ),
    act: (state) => withTab(state, { focus: 'detail' }),
  },
  {
    keys: ['left', 'h'],
    label: '← h',
    help: 'turn to the list',
    when: isBrowsing,
    act: (state) => withTab(state, { focus: 'list' }),
  },
  {
    keys: [']', '['],
    label: '[]',
    help: 'go to the previous or the next section of the details',
    hint: 'section',
    when: browsing((state) => state.view !== 'problems' || selectedItem(state, problemsView)?.kind === 'group'),
    act: (state, which) => actions.moveToSection(state, direction(which)),
  },
  {
    keys: ['d'],
    label: 'd',
    help: 'show the symbol of the selected detail in Symbols',
    hint: 'go to symbol',
    when: browsing((state) => actions.targetOf(state).symbol),
    act: (state) => actions.goToSymbol(state, actions.targetOf(state).symbol!),
  },
];

/** These go before the other meanings of their keys. */
const GROUPS: readonly KeyBinding[] = [
  {
    keys: ['enter', ' '],
    label: 'Enter Space',
    help: 'open or close the group',
    hint: 'open or close',
    when: browsing(selectedGroup),
    act: toggleGroup,
  },
  {
    keys: ['right', 'l'],
    label: '→ l',
    help: 'open the group',
    when: browsing((state) => selectedGroup(state)?.isOpen === false),
    act: toggleGroup,
  },
  {
    keys: ['left', 'h'],
    label: '← h',
    help: 'go up to the group, or close it',
    when: browsing(isInProblemList),
    act: leaveGroup,
  },
];

const PROBLEMS: readonly KeyBinding[] = [
  {
    keys: ['e'],
    label: 'e',
    help: 'explain how the name is looked up, or stop explaining',
    hint: 'explain',
    when: inProblems,
    act: (state) => withTab({ ...state, isExplaining: !state.isExplaining }, { detail: START }),
  },
  filterBinding('s', 'severity'),
  filterBinding('p', 'project'),
  filterBinding('f', 'framework'),
];

const PROJECTS: readonly KeyBinding[] = [
  {
    keys: ['p'],
    label: 'p',
    help: "show the project's problems",
    hint: 'problems',
    when: browsing((state) => state.view === 'projects' && selectedItem(state, projectsView)),
    act: (state) => actions.showProblemsOf(state, selectedItem(state, projectsView)!.project),
  },
];

const PROGRAM: readonly KeyBinding[] = [
  {
    keys: ['?'],
    label: '?',
    help: 'show or close this help',
    hint: 'help',
    isAlwaysHinted: true,
    when: isBrowsing,
    act: (state) => ({ ...state, mode: { kind: 'help', cursor: START } }),
  },
  {
    keys: ['q'],
    label: 'q',
    help: 'quit',
    hint: 'quit',
    isAlwaysHinted: true,
    when: isBrowsing,
    act: () => ({ command: 'quit' }),
  },
  { keys: ['ctrl-c'], label: 'Ctrl-C', help: 'quit from anywhere', when: always, act: () => ({ command: 'quit' }) },
  { keys: ['ctrl-z'], label: 'Ctrl-Z', help: 'suspend', when: always, act: () => ({ command: 'suspend' }) },
  {
    keys: ['ctrl-l'],
    label: 'Ctrl-L',
    help: 'draw the screen again',
    when: always,
    act: () => ({ command: 'redraw' }),
  },
];

/** The keys of the search, the menus and the help, which the footer explains while they are open. */
const WITHIN_MODES: readonly Omit<KeyBinding, 'help'>[] = [
  { keys: ['enter'], label: 'Enter', hint: 'keep', isAlwaysHinted: true, when: isSearching, act: browse },
  {
    keys: ['escape'],
    label: 'Esc',
    hint: 'cancel',
    isAlwaysHinted: true,
    when: isSearching,
    act: (state) => actions.withSearch(browse(state), ''),
  },
  {
    keys: ['backspace'],
    label: 'Backspace',
    when: isSearching,
    act: (state) => actions.withSearch(state, tabOf(state).search.replace(/.$/u, '')),
  },
  { keys: ['ctrl-u', 'ctrl-w'], label: 'Ctrl-U', when: isSearching, act: (state) => actions.withSearch(state, '') },
  { keys: ['enter'], label: 'Enter', hint: 'choose', when: inMode('choose'), act: actions.choose },
  { keys: ['escape', 'q', '?'], label: 'Esc', hint: 'close', when: inMode('help', 'choose'), act: browse },
];

export const KEY_GROUPS = [
  { title: 'Moving', bindings: MOVING },
  { title: 'On the problems of one change', bindings: GROUPS },
  { title: 'In every view', bindings: EVERY_VIEW },
  { title: 'In Problems', bindings: PROBLEMS },
  { title: 'In Projects', bindings: PROJECTS },
  { title: 'The dashboard', bindings: PROGRAM },
];

const BINDINGS = [...WITHIN_MODES, ...KEY_GROUPS.flatMap(({ bindings }) => bindings)];

export function activeBindings(state: State): Omit<KeyBinding, 'help'>[] {
  return BINDINGS.filter(({ when }) => when(state));
}

export function press(state: State, key: string): State | TerminalCommand {
  const isCharacter = /^\P{Cc}$/u.test(key);
  if (isSearching(state) && isCharacter) return actions.withSearch(state, tabOf(state).search + key);
  const binding = BINDINGS.find(({ keys, when }) => keys.includes(key) && when(state));
  return binding ? binding.act(state, binding.keys.indexOf(key)) : state;
}
