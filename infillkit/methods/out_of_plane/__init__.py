"""Will the wall fall out? Its arching capacity, against the inertia of its own mass."""
