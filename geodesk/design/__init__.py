"""Design methods: each checks one kind of structure against its code of practice."""
