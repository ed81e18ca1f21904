"""Archive packages: recipe, pipeline, inventory, miniSEED, validation and report."""
