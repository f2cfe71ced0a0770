// The entry point of the threads that read and summarize source files.
import { type ParsedFile, parseFile, type ParseRequest } from '../src/engine/parse-file.js';

export default function parseFiles(requests: readonly ParseRequest[]): ParsedFile[] {
  return requests.map(parseFile);
}
