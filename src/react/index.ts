export { startAgent } from './agent/start-agent.js';
export { debounce } from './debounce.js';
export { setPerformanceTelemetryHandler, type PerformanceSample } from './sample-queue.js';
export type { PerformanceMonitor } from './screen-monitor.js';
export { throttle } from './throttle.js';
export { usePerformanceMonitor } from './use-performance-monitor.js';
export { useStyles } from './use-styles.js';
export { useWebSocket, type ConnectionStatus } from './use-web-socket.js';
