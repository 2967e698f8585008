export type { EventOf, KernelEvent } from "../target/events";
