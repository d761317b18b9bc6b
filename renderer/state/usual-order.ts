import { create } from "zustand";

/** The material and the batch that the plan has for a file that is no document. */
export const useUsualOrder = create<{ material?: string; quantity?: number }>(() => ({}));
