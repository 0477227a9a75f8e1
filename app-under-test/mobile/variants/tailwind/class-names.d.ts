import 'nativewind/types';
