// The controls that every tab uses. Those of one tab alone are left out, to keep the first visit small.
export * from './Button';
export * from './Card';
export * from './Copyable';
export * from './Field';
export * from './Hint';
export * from './inputs';
export * from './Notice';
export * from './NumberInput';
export * from './Popover';
export * from './Progress';
export * from './Segmented';
export * from './Select';
export * from './Switch';
export * from './ThreadsNote';
