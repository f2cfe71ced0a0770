// Keeps a solution's notices few: a shared cause, such as an SDK that is not restored, touches every project.
import { distinctBy } from '../lists.js';
import type { Notice } from '../model.js';

const MAX_REPEATS = 3;

/** A message that many files share is told once, with their number. Errors are all kept, since each is counted. */
export function summarizeNotices(all: readonly Notice[]): Notice[] {
  const notices = distinctBy(all, JSON.stringify);
  const places = new Map<string, Notice[]>();
  for (const notice of notices) {
    if (notice.severity === 'error') continue;
    if (!places.has(notice.message)) places.set(notice.message, []);
    places.get(notice.message)!.push(notice);
  }
  return notices.flatMap((notice) => {
    const alike = notice.severity === 'error' ? [] : places.get(notice.message)!;
    if (alike.length <= MAX_REPEATS) return notice;
    return notice === alike[0]
      ? { ...notice, message: `${notice.message} (also in ${alike.length - 1} other places)` }
      : [];
  });
}
