// What a tool is. Its name, description and schema go with every request that an agent makes, so they are short.
import { z } from 'zod';
import type { ServedSolution } from '../servers/served-solution.js';

export interface ToolContext {
  /** Its names are current; a tool that needs bodies waits for them itself. */
  readonly served: ServedSolution;
  readonly signal: AbortSignal;
  /** Runs `reader` against one state of the database. */
  read<Result>(reader: () => Result | Promise<Result>): Promise<Result>;
}

export interface Tool<Input extends z.ZodObject = z.ZodObject> {
  readonly name: string;
  readonly description: string;
  readonly input: Input;
  /** Gives lines of text. */
  run(context: ToolContext, input: z.infer<Input>): Promise<readonly string[]>;
}

export function defineTool<Input extends z.ZodObject>(tool: Tool<Input>): Tool {
  return tool as Tool;
}

export const PAGING = { offset: z.number().optional(), limit: z.number().optional() };

export const SYMBOL = z.string().describe('Cart, Shop.Cart.Add, Cart.Add(Item, int) or FILE:LINE:COLUMN');

/** Whether a `SYMBOL` ends as `Cart.cs:5:21` or `Cart.cs(5,21):` does. */
export function mayBePlace(symbol: string): boolean {
  return /\d\)?:?$/.test(symbol);
}
