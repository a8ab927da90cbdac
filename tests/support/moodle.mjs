// A stand-in for Moodle's SCORM 1.2 player, after the behaviour of mod/scorm/datamodels/scorm_12.js.

import { createServer } from 'node:http';
import { coursePage } from './embedding.mjs';

/**
 * The API of one visit, from what the server `holds`. A commit gives `request` only the values that
 * have changed, and takes them for sent whatever it answers. It runs in a browser too, as its text.
 */
export function moodleApi(holds, request, { decimals = '*' } = {}) {
  const isDone = holds['cmi.core.lesson_status'] === 'completed';
  const values = {
    'cmi.core.lesson_status': 'not attempted',
    'cmi.core.lesson_mode': isDone ? 'review' : 'normal',
    'cmi.core.credit': isDone ? 'no-credit' : 'credit',
    ...holds,
  };
  const sent = { ...values };
  const commit = () => {
    const changed = Object.entries(values).filter(([name, value]) => sent[name] !== value);
    Object.assign(sent, values);
    return request(Object.fromEntries(changed));
  };
  return {
    LMSInitialize: () => 'true',
    LMSGetValue: (name) => values[name] ?? '',
    LMSSetValue(name, text) {
      const isScore = name.startsWith('cmi.core.score.');
      const isNumber = new RegExp(`^\\d{0,3}(\\.\\d${decimals})?$`).test(text) && text <= 100;
      if (isScore ? !isNumber : text.length > 4096) return 'false';
      values[name] = isScore ? Number(text) : text;
      return 'true';
    },
    LMSCommit: commit,
    LMSFinish: commit,
  };
}

/** A request that throws, as it does offline and while a page unloads, is tried as a beacon. */
function post(address, changes) {
  const request = new XMLHttpRequest();
  try {
    request.open('POST', address, false);
    request.send(JSON.stringify(changes));
    return request.status === 200 ? 'true' : 'false';
  } catch {
    return String(navigator.sendBeacon(address, JSON.stringify(changes)));
  }
}

/**
 * Serves a package's files, and `player.html?STUDENT`. Set `outage` to "refuses" for a server that
 * answers commits with an error, or to "unreachable" for one that drops every connection.
 */
export async function serveMoodle(t, files) {
  const moodle = { outage: undefined, attempts: {}, scores: [] };
  const player = (student) =>
    coursePage(`<script>
      const holds = ${JSON.stringify({ ...moodle.attempts[student], 'cmi.core.student_id': student })};
      window.API = (${moodleApi})(holds, (changes) => (${post})('commit?${student}', changes));
    </script><iframe src="index.html" width="760" height="500"></iframe>`);

  const server = createServer(async (request, response) => {
    if (moodle.outage === 'unreachable') return request.socket.destroy();
    const [name, student] = request.url.slice(1).split('?');
    if (name === 'commit') {
      if (moodle.outage) return response.writeHead(503).end();
      let body = '';
      for await (const part of request) body += part;
      const changes = JSON.parse(body);
      moodle.attempts[student] = { ...moodle.attempts[student], ...changes };
      if ('cmi.core.score.raw' in changes) moodle.scores.push(changes['cmi.core.score.raw']);
      return response.end();
    }
    const content = name === 'player.html' ? player(student) : files[name];
    const type = name.endsWith('.js') ? 'text/javascript' : 'text/html; charset=utf-8';
    response.writeHead(content ? 200 : 404, { 'content-type': type }).end(content);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  t.after(() => {
    server.close();
    server.closeAllConnections();
  });
  return Object.assign(moodle, {
    url: `http://localhost:${server.address().port}/`,
    gradeOf: (student) =>
      ['score.raw', 'lesson_status'].map((name) => moodle.attempts[student]?.[`cmi.core.${name}`]),
  });
}
