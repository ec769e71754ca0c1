// Runs before the first paint, so that neither the theme nor the controls flash.
import { recall } from './preferences.ts';

const root = document.documentElement;
root.classList.add('js');
const theme = recall('theme');
if (theme) root.dataset.theme = theme;
const protocol = recall('cmdref-protocol');
if (protocol) root.dataset.protocol = protocol;

// A refresh drops the anchor of an old link, so a redirect is followed from here.
const moved = document.querySelector<HTMLMetaElement>('meta[http-equiv=refresh]')?.content;
if (moved?.startsWith('0; url='))
  location.replace(moved.replace('0; url=', '') + location.search + location.hash);
