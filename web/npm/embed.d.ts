// Importing `polyzeta/embed` defines the element <poly-zeta>, and exports nothing.
export {};
