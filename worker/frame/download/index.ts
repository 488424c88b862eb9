import type { DownloadRequest } from '../../protocol';
import { writePage } from './page';

/** Answers a request with the page's text, or with the error that it met. Runs none of the learner's code. */
export function main(port: MessagePort): void {
  port.onmessage = ({ data }: MessageEvent<DownloadRequest | { type: 'ping' }>) => {
    if ('type' in data) return port.postMessage({ type: 'pong' });
    try {
      port.postMessage(writePage(data));
    } catch (error) {
      port.postMessage(error);
    }
  };
}
