web: env HOST=0.0.0.0 coupling serve
worker: coupling serve
