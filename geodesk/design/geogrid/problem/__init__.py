"""What is asked: the face to reinforce, the design values, and the layers as reinforcement."""
