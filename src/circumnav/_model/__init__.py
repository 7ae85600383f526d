"""The values that pass between the stages: a network, a request, a walk and a trip."""
