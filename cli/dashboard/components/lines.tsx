// Puts finished lines on the screen.
import { Box, Transform } from 'ink';
import { createContext, useContext } from 'react';
import { fit, type Line } from '../text/line.js';
import { paintLine } from '../text/theme.js';

/** Turns a line into the text that Ink is given. */
type Painter = (line: Line) => string;

export const PainterContext = createContext<Painter>((line) => paintLine(line, 'none'));

/**
 * Ink measures each `Text`, which is slow, and keeps every measurement for good.
 * These lines are cut to size already, so they take the place of a blank after the layout is done.
 */
export function Lines({ lines, width }: { lines: readonly Line[]; width: number }) {
  const paint = useContext(PainterContext);
  return (
    <Box flexDirection="column" width={width} flexShrink={0}>
      {lines.map((line, row) => (
        <Transform key={row} transform={() => paint(fit(line, width))}>
          {' '}
        </Transform>
      ))}
    </Box>
  );
}
