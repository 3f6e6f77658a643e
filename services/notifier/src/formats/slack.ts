import type { LimitEvent } from '@tailrace/events';
import type { LimitNotice } from '../standing.ts';
import { byUrgency, kindOf, KINDS } from '../urgency.ts';
import { clip, details, headline } from './wording.ts';

/** Slack refuses a section with more. */
const TEXT_LENGTH_MAX = 3000;

/** A digest names this many events, which is about a screenful, and counts the rest. */
const DIGEST_LINES_MAX = 20;

/** A message for an incoming webhook. */
export function slackBody(notice: LimitNotice): object {
  const { event } = notice;
  const lines = details(notice);
  const incident = 'incident' in event ? `, incident ${event.incident}` : '';
  const footer = `${event.time}, frame ${event.frame}${incident}`;
  return message(headline(event), lines.length > 0 ? [lines.join('\n')] : [], footer);
}

/** One message for the events of many limits, with the most urgent first. */
export function slackDigest(events: readonly LimitEvent[]): object {
  const sorted = events.toSorted(byUrgency);
  // A section for each line, so that no long name can push another line out.
  const lines = sorted.slice(0, DIGEST_LINES_MAX).map(headline);
  const leftOut = sorted.slice(DIGEST_LINES_MAX);
  if (leftOut.length > 0) {
    lines.push(
      `${leftOut.length} more not shown: ${tally(leftOut)}. The dashboard lists every limit.`,
    );
  }
  const { time, frame } = events.reduce((a, b) => (b.frame > a.frame ? b : a));
  const title = `${events.length} limits at once: ${tally(events)}`;
  return message(title, lines, `Up to ${time}, frame ${frame}`);
}

/** Such as "140 breach, 10 ok". */
function tally(events: readonly LimitEvent[]): string {
  return KINDS.flatMap((kind) => {
    const count = events.filter((event) => kindOf(event) === kind).length;
    return count > 0 ? `${count} ${kind}` : [];
  }).join(', ');
}

/**
 * It is all plain text, so that no name or note can mention a channel or pose as a link. `text` is
 * what a phone's notification shows.
 */
function message(title: string, sections: readonly string[], footer: string): object {
  return {
    text: plainText(title).text,
    mrkdwn: false,
    unfurl_links: false,
    unfurl_media: false,
    blocks: [
      ...[title, ...sections].map((text) => ({ type: 'section', text: plainText(text) })),
      { type: 'context', elements: [plainText(footer)] },
    ],
  };
}

function plainText(text: string): { type: 'plain_text'; text: string; emoji: false } {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  // A cut can fall inside an entity.
  const fitted = clip(escaped, TEXT_LENGTH_MAX).replace(/&[a-z]*…$/, '…');
  return { type: 'plain_text', text: fitted, emoji: false };
}
