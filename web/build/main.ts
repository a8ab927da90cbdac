import { bundleApi, bundleNodeEngine } from './bundles';

await bundleApi();
await bundleNodeEngine();
