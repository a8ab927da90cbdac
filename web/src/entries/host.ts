// For a page that holds our iframes: gives each the height that it asks for.

import { MEASURE, RESIZE } from '../embed/messages';

const TALLEST = 20_000;

const frames = (): HTMLIFrameElement[] => [
  ...document.querySelectorAll<HTMLIFrameElement>('iframe[data-descent-lab]'),
];

addEventListener('message', ({ source, data }) => {
  if (data?.subject !== RESIZE || !(data.height > 0)) return;
  const frame = frames().find(({ contentWindow }) => contentWindow === source);
  frame?.style.setProperty('box-sizing', 'content-box', 'important');
  frame?.style.setProperty('height', `${Math.min(TALLEST, data.height)}px`, 'important');
});

for (const frame of frames()) frame.contentWindow?.postMessage({ subject: MEASURE }, '*');
