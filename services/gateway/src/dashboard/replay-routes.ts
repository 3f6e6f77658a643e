import { replayAnswer, replayRequest, type ReplayAnswer } from '@tailrace/events';
import type { Backend, ReplayControls } from '../backend.ts';
import { route, type Route } from '../routes/route.ts';
import { HttpRefusal } from '../refusal.ts';

const NO_REPLAY = 'No replay is playing in this process';

export const replayRoutes: readonly Route[] = [
  route({
    name: 'replay',
    method: 'GET',
    path: '/dashboard/replay',
    role: 'read',
    summary: 'Whether the replay is playing, and how fast',
    response: replayAnswer,
    refusals: { 404: NO_REPLAY },
    handle: (_, backend) => Promise.resolve(replayStanding(controlsOf(backend))),
  }),
  route({
    name: 'steerReplay',
    method: 'POST',
    path: '/dashboard/replay',
    role: 'publish',
    summary: 'Pauses, resumes or steps the replay, changes its speed, or starts the demo over',
    body: replayRequest,
    response: replayAnswer,
    refusals: { 404: NO_REPLAY, 422: 'It is not the demo' },
    handle({ body: { action, speed, start } }, backend) {
      const controls = controlsOf(backend);
      if (start !== undefined) {
        if (!controls.demo) throw new HttpRefusal(422, 'Only the demo can start over');
        controls.demo.start(start);
      }
      if (speed !== undefined) controls.setSpeed(speed);
      if (action !== undefined) controls[action]();
      return Promise.resolve(replayStanding(controls));
    },
  }),
];

function controlsOf({ replay }: Backend): ReplayControls {
  if (!replay) throw new HttpRefusal(404, NO_REPLAY);
  return replay;
}

export function replayStanding({ state, speed, demo }: ReplayControls): ReplayAnswer {
  return { state, speed: speed === Infinity ? null : speed, demo: demo?.run };
}
