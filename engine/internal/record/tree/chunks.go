package tree

// chunks is a list that grows without moving its items, and so without ever
// holding two copies of a large run.
type chunks[T any] struct {
	blocks []*[chunkSize]T
	len    int
}

const chunkSize = 256

func (c *chunks[T]) at(i int) *T { return &c.blocks[uint(i)/chunkSize][uint(i)%chunkSize] }

// grow adds a zero item and returns it.
func (c *chunks[T]) grow() *T {
	if c.len == len(c.blocks)*chunkSize {
		c.blocks = append(c.blocks, new([chunkSize]T))
	}
	c.len++
	return c.at(c.len - 1)
}

func (c *chunks[T]) push(item T) { *c.grow() = item }
