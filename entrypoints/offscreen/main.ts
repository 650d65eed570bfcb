import { hostEngine } from '../../utils/transfer/offscreen-host.ts';

hostEngine();
