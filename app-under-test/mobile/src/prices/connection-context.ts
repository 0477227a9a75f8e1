import type { ConnectionStatus } from 'cv-bench/react';
import { createContext, type Context } from 'react';

export const ConnectionContext: Context<ConnectionStatus> = createContext<ConnectionStatus>('connecting');
