"""The sheet for a node of a prestressed concrete truss."""
