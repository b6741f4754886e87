import { library } from '../../tsdown.base.js';

export default library({ entry: { index: 'src/index.ts', command: 'src/command/main.ts' } });
