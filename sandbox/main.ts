import { DATA_DIR, startLocalSandbox } from './local.ts';

try {
  const sandbox = await startLocalSandbox();
  console.log(`The Reelay sandbox is at ${sandbox.tubemogul.origin}/. Its sites are stand-ins, not the real services.`);
  console.log(`Its data is in ${DATA_DIR}. Press Ctrl+C to stop.`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, sandbox.close);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
