import { listen, serveProjectFile } from './static-server.mjs';

const { origin } = await listen(serveProjectFile, Number(process.env.PORT ?? 8080)).catch((error) => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
  return listen(serveProjectFile);
});
console.log(`The gallery is at ${origin}/examples/`);
