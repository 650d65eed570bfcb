import { defineBackground } from 'wxt/utils/define-background';
import { startBackground } from '../utils/background/browser/start.ts';

export default defineBackground(startBackground);
