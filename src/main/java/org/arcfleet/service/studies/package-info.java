/** Studies of route design: their queue, their runs and their answers. They are stored apart from plans, and never published. */
package org.arcfleet.service.studies;
