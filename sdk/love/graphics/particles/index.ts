export type { AreaSpreadDistribution, ParticleInsertMode } from "./emitter.js";
export { newParticleSystem, ParticleSystem } from "./particle-system.js";
