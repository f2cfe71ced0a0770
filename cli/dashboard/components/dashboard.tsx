// The dashboard's components: they pass keys to the store, and draw its state.
import { Box, Text, useInput } from 'ink';
import { useCallback, useSyncExternalStore } from 'react';
import { keyNames } from '../keys/key-names.js';
import type { Size, State } from '../state/state.js';
import type { DashboardStore } from '../state/store.js';
import { bodyPanes } from '../views/body.js';
import { footerLine } from '../views/footer.js';
import { headerLines } from '../views/header.js';
import { paneLines } from '../views/pane-lines.js';
import { isSideBySide, isTooSmall, SMALLEST } from '../views/panes.js';
import { Lines } from './lines.js';

export function Dashboard({ store }: { store: DashboardStore }) {
  const state = useSyncExternalStore(store.subscribe, store.snapshot);
  useInput(useCallback((input, key) => store.press(keyNames(input, key)), [store]));
  const { size } = state;
  if (isTooSmall(size)) return <TooSmall size={size} />;
  return (
    <Box flexDirection="column" width={size.columns} height={size.rows}>
      <Lines lines={headerLines(state)} width={size.columns} />
      <Body state={state} />
      <Lines lines={[footerLine(state)]} width={size.columns} />
    </Box>
  );
}

function Body({ state }: { state: State }) {
  return (
    <Box flexDirection={isSideBySide(state) ? 'row' : 'column'}>
      {bodyPanes(state).map((pane, index) => (
        <Lines key={index} lines={paneLines(pane)} width={pane.size.columns} />
      ))}
    </Box>
  );
}

function TooSmall({ size }: { size: Size }) {
  return (
    <Box width={size.columns} height={size.rows} flexDirection="column" justifyContent="center" alignItems="center">
      <Text>
        The dashboard needs {SMALLEST.columns}×{SMALLEST.rows}; this is {size.columns}×{size.rows}.
      </Text>
      <Text>Still watching. q quits.</Text>
    </Box>
  );
}
