import { bindKernels } from '../../compute/wasm/runtime';
import { Board } from './board';

/** All that a helper thread is sent. */
export interface Briefing {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  board: SharedArrayBuffer;
}

export function help({ module, memory, board }: Briefing): never {
  return new Board(memory, bindKernels(module, memory), board).serve();
}
