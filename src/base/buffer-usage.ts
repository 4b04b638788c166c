/** WebGPU's buffer usage flags. Node has no `GPUBufferUsage` global unless a program installs it. */
export const Usage = { MAP_READ: 1, COPY_SRC: 4, COPY_DST: 8, UNIFORM: 64, STORAGE: 128 } as const;

export const MAP_MODE_READ = 1;
