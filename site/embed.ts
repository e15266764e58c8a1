// The script that other sites load: it defines <cache-net>.

export {};
