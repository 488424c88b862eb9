import { fieldsOf, textOf } from '../encoding';
import { endpoint } from '../http';
import type { RemoteServer } from '../server';

const KERNELS = '/api/kernels';

/** Jupyter Server, with any kernel. */
export const jupyter: RemoteServer = {
  title: 'Jupyter',
  settings: ['name', 'run_timeout'],
  isHttp: true,
  sessions: {
    route: KERNELS,
    removalUrl(remote, reply) {
      const id = textOf(fieldsOf(reply).id);
      return id ? endpoint({ remote }, KERNELS, `/${encodeURIComponent(id)}`) : undefined;
    },
  },
  async createRunner(remote, context) {
    const { JupyterRunner } = await import('../jupyter/runner');
    return new JupyterRunner(remote, context);
  },
};
