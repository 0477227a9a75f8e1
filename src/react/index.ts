export { useStyles } from './use-styles.js';
export { useWebSocket, type ConnectionStatus, type WebSocketOptions } from './use-web-socket.js';
