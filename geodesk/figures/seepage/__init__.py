"""The seepage inputs and the flow net as drawings and tables."""
